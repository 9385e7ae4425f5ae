package io.tredictkit.mock.launch;

import io.tredictkit.mock.control.ClockController;
import io.tredictkit.mock.control.ControlBodies;
import io.tredictkit.mock.control.ControlEntrance;
import io.tredictkit.mock.control.FaultsController;
import io.tredictkit.mock.control.HandshakesController;
import io.tredictkit.mock.control.HealthController;
import io.tredictkit.mock.control.JournalController;
import io.tredictkit.mock.control.LandingController;
import io.tredictkit.mock.control.PartnersController;
import io.tredictkit.mock.control.UsersController;
import io.tredictkit.mock.dashboard.DashboardData;
import io.tredictkit.mock.dashboard.DashboardFiles;
import io.tredictkit.mock.form.FormController;
import io.tredictkit.mock.form.FormEntrance;
import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.partnerapi.PartnerEntrance;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Assets;
import io.tredictkit.mock.web.FrontDoor;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.KnownPaths;
import jakarta.servlet.DispatcherType;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.context.support.DefaultLifecycleProcessor;
import org.springframework.http.MediaType;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.accept.FixedContentNegotiationStrategy;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.HttpRequestHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Every bean of the server, by hand. Scanning and auto-configuration would slow each start. */
final class Wiring {
  private Wiring() {}

  static void register(
      GenericWebApplicationContext context,
      TomcatSetup tomcat,
      ServerOptions options,
      Sandboxes sandboxes,
      Delays delays) {
    JsonAnswers json = new JsonAnswers();
    var mapping = new RequestMappingHandlerMapping();
    KnownPaths knownPaths = new KnownPaths(() -> allPaths(mapping));
    FrontDoor frontDoor =
        new FrontDoor(
            List.of(
                new Assets(),
                new DashboardFiles(),
                new DashboardData(sandboxes, options.access(), json),
                new ControlEntrance(options.access(), json),
                new FormEntrance(),
                new PartnerEntrance(sandboxes, delays, json, knownPaths)));
    var filter = new FilterRegistrationBean<>(frontDoor);
    filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC);
    var servlet = new ServletRegistrationBean<>(new Dispatcher(context, knownPaths), "/");
    servlet.setLoadOnStartup(1);
    List<Object> beans =
        List.of(
            tomcat,
            filter,
            servlet,
            new FormController(sandboxes),
            new HealthController(),
            new LandingController(),
            new PartnersController(sandboxes),
            new ClockController(sandboxes),
            new UsersController(sandboxes),
            new HandshakesController(sandboxes),
            new FaultsController(sandboxes),
            new JournalController(sandboxes));
    for (Object bean : beans) {
      context.getBeanFactory().registerSingleton(bean.getClass().getName(), bean);
    }
    registerMvc(context, mapping, json);

    var lifecycle = new DefaultLifecycleProcessor();
    lifecycle.setTimeoutPerShutdownPhase(options.grace().toMillis());
    context.registerBean(
        AbstractApplicationContext.LIFECYCLE_PROCESSOR_BEAN_NAME,
        DefaultLifecycleProcessor.class,
        () -> lifecycle);
  }

  private static List<String> allPaths(RequestMappingHandlerMapping mapping) {
    Stream<String> mapped =
        mapping.getHandlerMethods().keySet().stream()
            .flatMap(route -> route.getPatternValues().stream());
    return Stream.concat(PartnerEntrance.paths().stream(), mapped).toList();
  }

  private static void registerMvc(
      GenericWebApplicationContext context,
      RequestMappingHandlerMapping mapping,
      JsonAnswers json) {
    // Accept is ignored. Spring MVC would answer 406 only after the handler had run.
    var anyType = new ContentNegotiationManager(new FixedContentNegotiationStrategy(MediaType.ALL));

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
  }
}
