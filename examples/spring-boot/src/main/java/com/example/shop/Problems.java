package com.example.shop;

import io.tredictkit.client.TredictException;
import java.time.DateTimeException;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.ServletRequestBindingException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.ModelAndView;

/** The pages for requests that go wrong. */
@ControllerAdvice
class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

  static ModelAndView page(HttpStatus status, String text) {
    return new ModelAndView("problem", Map.of("text", text), status);
  }

  @ExceptionHandler
  ModelAndView tredictFailed(TredictException failure) {
    LOG.warn("Tredict failed: {}", failure.getMessage());
    return page(HttpStatus.BAD_GATEWAY, "Tredict is not available. Please try again later.");
  }

  @ExceptionHandler(ServletRequestBindingException.class)
  ModelAndView noSession() {
    return page(HttpStatus.FORBIDDEN, "Sign in, and then open this address again.");
  }

  @ExceptionHandler(DateTimeException.class)
  ModelAndView badMonth() {
    return page(HttpStatus.BAD_REQUEST, "Give the month like 2024-01.");
  }
}
