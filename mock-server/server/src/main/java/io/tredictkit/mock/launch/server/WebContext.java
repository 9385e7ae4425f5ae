package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.control.ClockController;
import io.tredictkit.mock.control.ControlBodies;
import io.tredictkit.mock.control.FaultsController;
import io.tredictkit.mock.control.HandshakesController;
import io.tredictkit.mock.control.HealthController;
import io.tredictkit.mock.control.HistoriesController;
import io.tredictkit.mock.control.JournalController;
import io.tredictkit.mock.control.LandingPage;
import io.tredictkit.mock.control.PartnersController;
import io.tredictkit.mock.control.UsersController;
import io.tredictkit.mock.control.WaitController;
import io.tredictkit.mock.dashboard.DashboardData;
import io.tredictkit.mock.dashboard.DashboardFiles;
import io.tredictkit.mock.form.FormController;
import io.tredictkit.mock.partnerapi.PartnerServlet;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Assets;
import io.tredictkit.mock.web.GuardedMappings;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.KnownPaths;
import io.tredictkit.mock.web.RefusalResolver;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.DeferredResultMethodReturnValueHandler;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletResponseMethodArgumentResolver;

/**
 * The application context of the control API, the form and the dashboard. Its beans are listed
 * here, since scanning and auto-configuration would double the start and read the user's settings.
 */
final class WebContext {
  private WebContext() {}

  static GenericWebApplicationContext start(
      Sandboxes sandboxes, Access access, JsonAnswers json, KnownPaths knownPaths) {
    var context =
        new GenericWebApplicationContext() {
          /** There are no messages, and Spring's source would load every locale. */
          @Override
          protected void initMessageSource() {}

          /** No bean has a lifecycle, and Spring's would obey the user's spring.context.exit. */
          @Override
          protected void finishRefresh() {
            clearResourceCaches();
          }
        };
    context.setEnvironment(new AbstractEnvironment() {});
    context.registerBean(HealthController.class, HealthController::new);
    context.registerBean(PartnersController.class, () -> new PartnersController(sandboxes));
    context.registerBean(ClockController.class, () -> new ClockController(sandboxes));
    context.registerBean(UsersController.class, () -> new UsersController(sandboxes));
    context.registerBean(WaitController.class, () -> new WaitController(sandboxes));
    context.registerBean(HistoriesController.class, () -> new HistoriesController(sandboxes));
    context.registerBean(HandshakesController.class, () -> new HandshakesController(sandboxes));
    context.registerBean(FaultsController.class, () -> new FaultsController(sandboxes));
    context.registerBean(JournalController.class, () -> new JournalController(sandboxes));
    context.registerBean(DashboardData.class, () -> new DashboardData(sandboxes));
    context.registerBean(DashboardFiles.class, DashboardFiles::new);
    context.registerBean(Assets.class, Assets::new);
    // Many runs open no page, and need not compile its templates.
    context.registerBean(
        LandingPage.class,
        () -> new LandingPage(sandboxes, access),
        bean -> bean.setLazyInit(true));
    context.registerBean(
        FormController.class, () -> new FormController(sandboxes), bean -> bean.setLazyInit(true));
    GuardedMappings mappings = new GuardedMappings(access);
    context.registerBean(GuardedMappings.class, () -> mappings);
    context.registerBean(RequestMappingHandlerAdapter.class, () -> adapter(sandboxes, json));
    context.registerBean(
        RefusalResolver.class, () -> new RefusalResolver(mappings, knownPaths, json));
    context.refresh();
    return context;
  }

  /** The paths that are worth suggesting for a mistyped one: not those of the dashboard's files. */
  static List<String> suggestedPaths(GenericWebApplicationContext context) {
    List<String> paths = new ArrayList<>(PartnerServlet.paths());
    paths.addAll(FormController.paths());
    for (var mapped : context.getBean(GuardedMappings.class).getHandlerMethods().entrySet()) {
      if (mapped.getValue().getBeanType().getPackage().equals(LandingPage.class.getPackage())) {
        paths.addAll(mapped.getKey().getPatternValues());
      }
    }
    return paths;
  }

  /** With only what the controllers use. Loading Spring's fifty defaults would slow each start. */
  private static RequestMappingHandlerAdapter adapter(Sandboxes sandboxes, JsonAnswers json) {
    var adapter = new RequestMappingHandlerAdapter();
    adapter.setArgumentResolvers(
        List.of(
            new ControlBodies(sandboxes),
            new PathVariableMethodArgumentResolver(),
            new RequestParamMethodArgumentResolver(false),
            new ServletRequestMethodArgumentResolver(),
            new ServletResponseMethodArgumentResolver()));
    adapter.setInitBinderArgumentResolvers(List.of());
    adapter.setReturnValueHandlers(List.of(new DeferredResultMethodReturnValueHandler(), json));
    adapter.setMessageConverters(List.of(new ByteArrayHttpMessageConverter()));
    return adapter;
  }
}
