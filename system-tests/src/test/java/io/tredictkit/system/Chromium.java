package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.Kit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A real, headless browser that can reach only this machine. */
final class Chromium implements AutoCloseable {
  private static final Path SCREENSHOTS = Kit.ROOT.resolve("system-tests/target/screenshots");

  /** It warns of every Chromium that it has no DevTools classes for, and none are used here. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  Chromium() {
    SELENIUM.setLevel(Level.SEVERE);
    var options =
        new ChromeOptions()
            .setBinary(Kit.need("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE 127.0.0.2, EXCLUDE localhost");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    // With the driver's path, Selenium downloads nothing.
    var service =
        new ChromeDriverService.Builder().usingDriverExecutable(Kit.need("chromedriver").toFile());
    driver = new ChromeDriver(service.build(), options);
  }

  void forgetCookies() {
    driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
  }

  void open(String url) {
    driver.get(url);
  }

  void reload() {
    driver.navigate().refresh();
  }

  void back() {
    driver.navigate().back();
  }

  String url() {
    return driver.getCurrentUrl();
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText();
  }

  /** Waits until the page's scripts have put all of {@code parts} there. */
  void awaitText(String selector, String... parts) {
    await()
        .atMost(Duration.ofSeconds(30))
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(text(selector)).contains(parts));
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  /** Types wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** The second click of a double click, on whatever is in this element's place by now. */
  void clickASecondTime(String selector) {
    driver.executeScript(
        "arguments[0].dispatchEvent(new MouseEvent('click', {bubbles: true, cancelable: true, detail: 2}))",
        find(selector));
  }

  /** Lets requests fail whose address has one of these patterns, and no others. */
  void block(String... patterns) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of(patterns)));
  }

  /** With -1, as fast as it can. */
  void uploadAtMost(int bytesPerSecond) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand(
        "Network.emulateNetworkConditions",
        Map.of(
            "offline",
            false,
            "latency",
            0,
            "downloadThroughput",
            -1,
            "uploadThroughput",
            bytesPerSecond));
  }

  void enterFrame() {
    driver.switchTo().frame(0);
  }

  boolean isInView(String selector) {
    return (Boolean)
        driver.executeScript(
            "const box = arguments[0].getBoundingClientRect();"
                + " return box.height > 0 && box.top >= 0 && box.bottom <= innerHeight",
            find(selector));
  }

  /** Moves the focus with nothing but the Tab key. */
  void tabTo(String selector) {
    String there = "return document.activeElement.matches(arguments[0])";
    for (int tabs = 0; !(Boolean) driver.executeScript(there, selector); tabs++) {
      assertThat(tabs).as("presses of Tab towards " + selector).isLessThan(80);
      press(Keys.TAB);
    }
  }

  void preferColours(String scheme) {
    var feature = Map.of("name", "prefers-color-scheme", "value", scheme);
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(feature)));
  }

  String clipboard() {
    driver.setPermission("clipboard-read", "granted");
    return (String) run("return navigator.clipboard.readText()");
  }

  /** Takes these steps in a new tab, and comes back. */
  void inAnotherTab(Runnable steps) {
    String first = driver.getWindowHandle();
    driver.switchTo().newWindow(WindowType.TAB);
    steps.run();
    driver.close();
    driver.switchTo().window(first);
  }

  /** Closes this tab, and goes on in the one that it has opened. */
  void goOnInTheNewTab() {
    await().until(() -> driver.getWindowHandles().size() == 2);
    driver.close();
    driver.switchTo().window(driver.getWindowHandles().iterator().next());
  }

  /** Exceptions and blocked requests since the last call, but not the statuses of refusals. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .filter(
            message ->
                !message.matches(
                    ".*(status of 40[0139] |status of 4(10|22) |ERR_BLOCKED_BY_CLIENT|ERR_CONNECTION_REFUSED).*"))
        .toList();
  }

  /** Clicks a link or a button, and waits for the next page. */
  void follow(String selector) {
    driver.executeScript("window.left = true");
    find(selector).click();
    String arrived = "return !window.left && document.readyState === 'complete'";
    await()
        .atMost(Duration.ofSeconds(30))
        .ignoreExceptions()
        .until(() -> (Boolean) driver.executeScript(arrived));
  }

  /** Checks that the page fits a phone and a desktop, and leaves a picture of each to look at. */
  void assertFits(String name) throws IOException {
    Files.createDirectories(SCREENSHOTS);
    for (int width : List.of(360, 1280)) {
      resize(width, 480);
      assertThat(measure("scrollWidth")).as(name).isEqualTo(measure("clientWidth"));
      resize(width, measure("scrollHeight"));
      Files.write(
          SCREENSHOTS.resolve(name + "-" + width + ".png"),
          driver.getScreenshotAs(OutputType.BYTES));
    }
  }

  @Override
  public void close() {
    driver.quit();
  }

  private long measure(String property) {
    return (Long) driver.executeScript("return document.documentElement." + property);
  }

  void resize(long width, long height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", true));
  }
}
