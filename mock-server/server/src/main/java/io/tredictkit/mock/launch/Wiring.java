package io.tredictkit.mock.launch;

import io.tredictkit.mock.control.ClockController;
import io.tredictkit.mock.control.ControlBodies;
import io.tredictkit.mock.control.ControlEntrance;
import io.tredictkit.mock.control.HandshakesController;
import io.tredictkit.mock.control.HealthController;
import io.tredictkit.mock.control.LandingController;
import io.tredictkit.mock.control.PartnersController;
import io.tredictkit.mock.control.UsersController;
import io.tredictkit.mock.form.FormController;
import io.tredictkit.mock.form.FormEntrance;
import io.tredictkit.mock.partnerapi.PartnerApiController;
import io.tredictkit.mock.partnerapi.PartnerEntrance;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Assets;
import io.tredictkit.mock.web.FrontDoor;
import io.tredictkit.mock.web.JsonAnswers;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.http.MediaType;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.accept.FixedContentNegotiationStrategy;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.HttpRequestHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Every bean of the server, by hand. Scanning and auto-configuration would slow each start. */
final class Wiring {
  private Wiring() {}

  static void register(
      GenericWebApplicationContext context, TomcatSetup tomcat, Sandboxes sandboxes) {
    JsonAnswers json = new JsonAnswers();
    FrontDoor frontDoor =
        new FrontDoor(
            List.of(
                new Assets(),
                new ControlEntrance(json),
                new FormEntrance(),
                new PartnerEntrance(sandboxes)));
    List<Object> beans =
        List.of(
            tomcat,
            frontDoor,
            new PartnerApiController(),
            new FormController(sandboxes),
            new HealthController(),
            new LandingController(),
            new PartnersController(sandboxes),
            new ClockController(sandboxes),
            new UsersController(sandboxes),
            new HandshakesController(sandboxes));
    for (Object bean : beans) {
      context.getBeanFactory().registerSingleton(bean.getClass().getName(), bean);
    }
    registerMvc(context, json);
  }

  private static void registerMvc(GenericWebApplicationContext context, JsonAnswers json) {
    // Accept is ignored. Spring MVC would answer 406 only after the handler had run, and billed.
    var anyType = new ContentNegotiationManager(new FixedContentNegotiationStrategy(MediaType.ALL));

    var mapping = new RequestMappingHandlerMapping();
    mapping.setContentNegotiationManager(anyType);
    context.registerBean(RequestMappingHandlerMapping.class, () -> mapping);

    var adapter = new RequestMappingHandlerAdapter();
    adapter.setContentNegotiationManager(anyType);
    adapter.setMessageConverters(List.of(json, new ControlBodies()));
    context.registerBean(RequestMappingHandlerAdapter.class, () -> adapter);

    // Answers a browser's preflight request, without granting anything.
    context.registerBean(HttpRequestHandlerAdapter.class, () -> new HttpRequestHandlerAdapter());

    // This displaces Spring's own resolvers, so that every exception reaches the front door.
    context.registerBean(HandlerExceptionResolver.class, () -> (request, response, h, e) -> null);

    var servlet = new ServletRegistrationBean<>(new Dispatcher(context), "/");
    servlet.setLoadOnStartup(1);
    context.registerBean(ServletRegistrationBean.class, () -> servlet);
  }

  /** Treats all methods alike, so that the servlet API's own answer to TRACE never runs. */
  private static final class Dispatcher extends DispatcherServlet {
    private static final long serialVersionUID = 1L;

    Dispatcher(WebApplicationContext context) {
      super(context);
      setPublishEvents(false);
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws ServletException, IOException {
      processRequest(new JsonRequest(request), response);
    }
  }
}
