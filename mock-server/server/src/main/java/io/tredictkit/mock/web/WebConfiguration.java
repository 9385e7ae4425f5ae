package io.tredictkit.mock.web;

import static org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration.DEFAULT_DISPATCHER_SERVLET_BEAN_NAME;

import io.tredictkit.mock.sandbox.Sandboxes;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Spring MVC, and the filters in front of it. */
@Configuration(proxyBeanMethods = false)
@EnableWebMvc
class WebConfiguration implements WebMvcConfigurer {
  private final JsonAnswers json;

  WebConfiguration(JsonAnswers json) {
    this.json = json;
  }

  /** The controllers answer with JSON, whatever a client says that it accepts. */
  @Override
  public void configureContentNegotiation(ContentNegotiationConfigurer configurer) {
    configurer.ignoreAcceptHeader(true).defaultContentType(MediaType.ALL);
  }

  @Override
  public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
    converters.disableDefaults().configureMessageConvertersList(list -> list.add(json.converter()));
  }

  @Bean
  @FilterRegistration(order = 1)
  Filter everyRequestFilter(Sandboxes sandboxes) {
    return (request, response, chain) -> {
      ((HttpServletResponse) response).setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
      sandboxes.makeRoom();
      chain.doFilter(request, response);
    };
  }

  /** Any site's page may call the control API if it has a token, which no browser adds unasked. */
  @Bean
  FilterRegistrationBean<CorsFilter> corsFilter(Access access) {
    CorsConfiguration anyPage = new CorsConfiguration();
    anyPage.addAllowedOriginPattern(CorsConfiguration.ALL);
    anyPage.addAllowedMethod(CorsConfiguration.ALL);
    anyPage.addAllowedHeader(CorsConfiguration.ALL);
    anyPage.addExposedHeader(HttpRefusal.REASON_HEADER);
    anyPage.setAllowPrivateNetwork(true);
    var registration = new FilterRegistrationBean<>(new CorsFilter(request -> anyPage));
    registration.setEnabled(access instanceof Access.Token);
    registration.addUrlPatterns("/_mock/*");
    registration.setOrder(2);
    return registration;
  }

  @Bean
  @FilterRegistration(servletNames = DEFAULT_DISPATCHER_SERVLET_BEAN_NAME)
  AccessFilter accessFilter(
      Access access, Routes routes, ObjectProvider<HandlerExceptionResolver> refusals) {
    return new AccessFilter(access, routes, refusals);
  }
}
