package io.tredictkit.guests;

import io.tredictkit.client.EventList;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** {@link Onboarding} in a Spring Boot application, with its Jackson, be that 2 or 3. */
@EnableAutoConfiguration
public final class InSpringBoot {
  private InSpringBoot() {}

  public static void main(String[] args) {
    var application = new SpringApplication(InSpringBoot.class);
    application.setBannerMode(Banner.Mode.OFF);
    application.setWebApplicationType(WebApplicationType.NONE);
    try (var context = application.run("--logging.level.root=error")) {
      String jackson2 = "jacksonObjectMapper";
      Object mapper =
          context.getBean(context.containsBean(jackson2) ? jackson2 : "jacksonJsonMapper");
      Onboarding.run(list -> writeAndRead(mapper, list));
    }
  }

  private static EventList writeAndRead(Object mapper, EventList list) {
    try {
      Object json =
          mapper.getClass().getMethod("writeValueAsString", Object.class).invoke(mapper, list);
      return (EventList)
          mapper
              .getClass()
              .getMethod("readValue", String.class, Class.class)
              .invoke(mapper, json, EventList.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
