package com.example.shop;

import java.util.regex.Pattern;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;
import org.springframework.security.web.savedrequest.RequestCache;

/** Guards every route that {@link StaffLogin} does not. The principal's name is the customer. */
@Configuration
class CustomerLogin {
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Zl}\\p{Zp}]{1,100}");

  @Bean
  SecurityFilterChain customerPages(HttpSecurity http, RequestCache callbacks) throws Exception {
    // A forward leaves a callback in the address bar, where it outlasts the session.
    var signInPage = new LoginUrlAuthenticationEntryPoint("/sign-in");
    signInPage.setUseForward(true);
    return http.authorizeHttpRequests(
            routes ->
                routes
                    .requestMatchers(
                        "/sign-in", "/error", "/shop.css", "/shop.js", PaymentWebhook.PATH)
                    .permitAll()
                    .anyRequest()
                    .hasRole("CUSTOMER"))
        // The payment provider has no session, and signs each request instead.
        .csrf(csrf -> csrf.ignoringRequestMatchers(PaymentWebhook.PATH))
        .authenticationManager(CustomerLogin::acceptAnyName)
        .formLogin(form -> form.loginPage("/sign-in").usernameParameter("name"))
        .logout(logout -> logout.logoutUrl("/sign-out").logoutSuccessUrl("/"))
        .exceptionHandling(failures -> failures.authenticationEntryPoint(signInPage))
        .requestCache(cache -> cache.requestCache(callbacks))
        .build();
  }

  /**
   * Keeps a callback that arrives before the sign-in, since its athlete is linked and waits for the
   * activation. Spring's default would replace it with the next page that the customer opens.
   */
  @Bean
  RequestCache callbacks() {
    var cache = new HttpSessionRequestCache();
    cache.setRequestMatcher(
        request ->
            request.getServletPath().equals(TredictController.LANDING)
                && request.getQueryString() != null);
    cache.setMatchingRequestParameterName(null);
    return cache;
  }

  /** A stand-in that asks for no password. Replace it with your own login. */
  private static Authentication acceptAnyName(Authentication attempt) {
    String name = attempt.getName().strip();
    if (!NAME.matcher(name).matches()) {
      throw new BadCredentialsException("The name is empty, too long or not printable");
    }
    return UsernamePasswordAuthenticationToken.authenticated(
        name, null, AuthorityUtils.createAuthorityList("ROLE_CUSTOMER"));
  }
}
