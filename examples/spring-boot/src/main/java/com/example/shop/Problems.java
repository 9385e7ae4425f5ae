package com.example.shop;

import io.tredictkit.client.TredictException;
import io.tredictkit.links.LinkStoreException;
import java.time.DateTimeException;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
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

  @ExceptionHandler
  ModelAndView databaseFailed(LinkStoreException failure) {
    LOG.error(failure.getMessage());
    return page(
        HttpStatus.SERVICE_UNAVAILABLE,
        "Our database is not available. Please reload this page later.");
  }

  @ExceptionHandler(DateTimeException.class)
  ModelAndView badMonth() {
    return page(HttpStatus.BAD_REQUEST, "Give the month like 2024-01.");
  }
}
