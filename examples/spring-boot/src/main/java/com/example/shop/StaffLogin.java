package com.example.shop;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;

/** Guards the staff's pages with the user in {@code spring.security.user}. */
@Configuration
class StaffLogin {
  @Bean
  @Order(1)
  SecurityFilterChain staffPages(HttpSecurity http) throws Exception {
    // Separate places in the session, so that this login never disturbs a customer's.
    var logins = new HttpSessionSecurityContextRepository();
    logins.setSpringSecurityContextKey("staff.login");
    var tokens = new HttpSessionCsrfTokenRepository();
    tokens.setSessionAttributeName("staff.token");
    var wantedPages = new HttpSessionRequestCache();
    wantedPages.setSessionAttrName("staff.page");

    return http.securityMatcher("/staff/**", "/invoice")
        .authorizeHttpRequests(
            routes ->
                routes.requestMatchers("/staff/sign-in").permitAll().anyRequest().hasRole("STAFF"))
        .formLogin(form -> form.loginPage("/staff/sign-in").defaultSuccessUrl("/staff"))
        .logout(logout -> logout.logoutUrl("/staff/sign-out").logoutSuccessUrl("/staff/sign-in"))
        .securityContext(context -> context.securityContextRepository(logins))
        .csrf(csrf -> csrf.csrfTokenRepository(tokens))
        .requestCache(cache -> cache.requestCache(wantedPages))
        .build();
  }
}
