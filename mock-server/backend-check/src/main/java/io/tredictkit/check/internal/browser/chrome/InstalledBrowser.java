package io.tredictkit.check.internal.browser.chrome;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks for Chrome, Chromium or Edge on the PATH, and where their installers put them. */
public final class InstalledBrowser {
  private static final List<String> ON_THE_PATH =
      List.of(
          "google-chrome",
          "google-chrome-stable",
          "chromium",
          "chromium-browser",
          "chrome",
          "microsoft-edge",
          "microsoft-edge-stable",
          "chrome.exe",
          "msedge.exe");
  private static final List<String> ON_LINUX =
      List.of(
          "/opt/google/chrome/chrome",
          "/usr/bin/chromium",
          "/usr/bin/chromium-browser",
          "/snap/bin/chromium",
          "/opt/microsoft/msedge/msedge");
  private static final List<String> ON_MACOS =
      List.of("Google Chrome", "Chromium", "Microsoft Edge");
  private static final List<String> ON_WINDOWS =
      List.of(
          "Google/Chrome/Application/chrome.exe",
          "Chromium/Application/chrome.exe",
          "Microsoft/Edge/Application/msedge.exe");

  private InstalledBrowser() {}

  public static Optional<Path> find() {
    Stream<String> path = variable("PATH").flatMap(all -> Stream.of(all.split(File.pathSeparator)));
    Stream<String> applications =
        Stream.of("/Applications", System.getProperty("user.home") + "/Applications");
    Stream<String> programs =
        Stream.of("ProgramFiles", "ProgramFiles(x86)", "LocalAppData")
            .flatMap(InstalledBrowser::variable);
    List<String> bundles =
        ON_MACOS.stream().map(name -> name + ".app/Contents/MacOS/" + name).toList();
    return Stream.of(
            in(path, ON_THE_PATH),
            ON_LINUX.stream().map(File::new),
            in(applications, bundles),
            in(programs, ON_WINDOWS))
        .flatMap(files -> files)
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::toPath)
        .findFirst();
  }

  /** As a progress line calls it. */
  public static String nameOf(Path program) {
    String path = program.toString().toLowerCase(Locale.ROOT);
    return path.contains("edge") ? "Edge" : path.contains("chromium") ? "Chromium" : "Chrome";
  }

  private static Stream<File> in(Stream<String> folders, List<String> names) {
    return folders
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> names.stream().map(name -> new File(folder, name)));
  }

  private static Stream<String> variable(String name) {
    return Stream.ofNullable(System.getenv(name));
  }
}
