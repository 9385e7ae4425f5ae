package io.tredictkit.check.internal.browser.chrome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The browser's command line. */
final class Switches {
  private static final List<String> ALWAYS =
      List.of(
          "--headless=new",
          "--remote-debugging-port=0",
          "--no-startup-window",
          "--no-first-run",
          "--no-default-browser-check",
          "--password-store=basic",
          "--use-mock-keychain",
          "--mute-audio",
          "--window-size=1024,768",
          "--disable-gpu",
          "--disable-dev-shm-usage",
          "--disable-extensions",
          "--disable-component-extensions-with-background-pages",
          "--disable-component-update",
          "--disable-background-networking",
          "--disable-sync",
          "--disable-breakpad",
          "--disable-auto-reload",
          "--disable-back-forward-cache",
          "--disable-popup-blocking",
          "--disable-background-timer-throttling",
          "--disable-backgrounding-occluded-windows",
          "--disable-renderer-backgrounding",
          // A frame in a process of its own would not hand over its requests.
          "--disable-site-isolation-trials",
          "--disable-features=IsolateSandboxedIframes,Prerender2,HttpsUpgrades,LocalNetworkAccessChecks,"
              + "MediaRouter,OptimizationHints,Translate,AutofillServerCommunication,RenderDocument,"
              + "ProactivelySwapBrowsingInstance,SpareRendererForSitePerProcess,PaintHolding,"
              + "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton",
          "--blink-settings=imagesEnabled=false",
          "--allow-insecure-localhost",
          "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
          "--webrtc-ip-handling-policy=disable_non_proxied_udp");

  private Switches() {}

  /**
   * What the browser does not hand over, such as a WebSocket or its own traffic, goes to a proxy
   * that does not exist, unless it is for one of the servers. No other name is looked up.
   *
   * @param servers each as host:port
   */
  static List<String> of(Path profile, List<String> servers) {
    String hosts =
        servers.stream()
            .map(server -> ", EXCLUDE " + server.replaceAll(":\\d+$|[\\[\\]]", ""))
            .distinct()
            .collect(Collectors.joining());
    List<String> switches = new ArrayList<>(ALWAYS);
    switches.add("--user-data-dir=" + profile);
    switches.add("--proxy-server=http://nowhere.invalid");
    switches.add("--proxy-bypass-list=<-loopback>;" + String.join(";", servers));
    switches.add("--host-resolver-rules=MAP * ~NOTFOUND" + hosts);
    return switches;
  }
}
