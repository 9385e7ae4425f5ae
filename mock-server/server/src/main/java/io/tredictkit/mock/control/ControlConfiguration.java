package io.tredictkit.mock.control;

import io.tredictkit.mock.sandbox.Sandboxes;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** How the control API takes its bodies. */
@Configuration(proxyBeanMethods = false)
class ControlConfiguration implements WebMvcConfigurer {
  private final Sandboxes sandboxes;

  ControlConfiguration(Sandboxes sandboxes) {
    this.sandboxes = sandboxes;
  }

  @Override
  public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
    converters.addCustomConverter(new ControlBodies(sandboxes));
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new AnnouncedLength());
  }

  /** A body is JSON whatever its content type says, so that {@code curl -d} needs no header. */
  @Bean
  @FilterRegistration(urlPatterns = "/_mock/*")
  Filter jsonBodyFilter() {
    return (request, response, chain) ->
        chain.doFilter(new JsonRequest((HttpServletRequest) request), response);
  }

  /** Refuses too large a body before it is sent. Spring waits for a byte before it converts. */
  private static final class AnnouncedLength implements HandlerInterceptor {
    @Override
    public boolean preHandle(
        HttpServletRequest request, HttpServletResponse response, Object handler) {
      if (handler instanceof HandlerMethod method
          && Stream.of(method.getMethodParameters())
              .anyMatch(parameter -> parameter.hasParameterAnnotation(RequestBody.class))) {
        BoundedBody.requireFits(request.getContentLengthLong(), StrictReader.LARGEST);
      }
      return true;
    }
  }

  private static final class JsonRequest extends HttpServletRequestWrapper {
    JsonRequest(HttpServletRequest request) {
      super(request);
    }

    @Override
    public String getContentType() {
      return MediaType.APPLICATION_JSON_VALUE;
    }

    @Override
    public String getHeader(String name) {
      return name.equalsIgnoreCase(HttpHeaders.CONTENT_TYPE)
          ? getContentType()
          : super.getHeader(name);
    }
  }
}
