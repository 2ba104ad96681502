package dev.saltation.room;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.testing.Waits;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium on the pages. Screenshots go to {@code target/screenshots}. */
final class Browser implements AutoCloseable {
  /** The screens that the page is made for. */
  enum Screen {
    WALL(1920, 1080),
    LAPTOP(1366, 680),
    PHONE(360, 700);

    final int widthPx;
    final int heightPx;

    Screen(int widthPx, int heightPx) {
      this.widthPx = widthPx;
      this.heightPx = heightPx;
    }
  }

  private static final String AXE = "/axe.min.js";

  private final ChromeDriver driver;
  private final URI server;
  private final String token;

  Browser(URI server, String token) {
    this.server = server;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(StackFiles.program("chromium", "chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--accept-lang=en-US");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(
                    StackFiles.program("chromedriver", "chromium-driver").toFile())
                .build(),
            options);
    this.token = token;
  }

  /** With the token in the address, as a kiosk has it. */
  void open(String site, String language, Screen screen) {
    resize(screen);
    visit("/?lang=" + language + "&site=" + URLEncoder.encode(site, UTF_8));
  }

  void visit(String pathAndQuery) {
    // The last page polls, and may complain, until it is left.
    driver.get("about:blank");
    complaints();
    driver.get("http://any:" + token + "@" + server.getAuthority() + pathAndQuery);
  }

  void back() {
    driver.navigate().back();
  }

  void reload() {
    driver.navigate().refresh();
  }

  void downloadTo(Path folder) {
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  void resize(Screen screen) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            screen.widthPx,
            "height",
            screen.heightPx,
            "deviceScaleFactor",
            1,
            "mobile",
            false));
  }

  void setDark(boolean isDark) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", isDark ? "dark" : "light"))));
  }

  /** What axe-core finds against WCAG 2.2 AA and its best practices. */
  List<?> accessibilityFaults() throws IOException {
    try (InputStream axe = Browser.class.getResourceAsStream(AXE)) {
      driver.executeScript("if (!window.axe) {" + new String(axe.readAllBytes(), UTF_8) + "\n}");
    }
    return (List<?>)
        evaluate(
            """
            axe.run({preload: false, resultTypes: ['violations'], rules: {'target-size': {enabled: true}}}).then(found =>
              found.violations.map(fault => `${fault.id}: ${fault.nodes[0].target} ${fault.nodes[0].failureSummary}`))""");
  }

  /** The visible text of each match, read at one instant. */
  List<String> texts(String selector) {
    List<?> texts =
        (List<?>)
            evaluate(
                "[...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.innerText ?? e.textContent)",
                selector);
    return texts.stream()
        .map(text -> text.toString().replaceAll("[\\s\\u00a0]+", " ").strip())
        .toList();
  }

  void awaitText(String selector, String part) {
    Waits.patiently()
        .pollInterval(Duration.ofMillis(50))
        .untilAsserted(
            () -> assertThat(texts(selector)).as(selector).anyMatch(text -> text.contains(part)));
  }

  void awaitNone(String selector) {
    Waits.patiently().untilAsserted(() -> assertThat(texts(selector)).as(selector).isEmpty());
  }

  Object evaluate(String expression, Object... arguments) {
    return driver.executeScript("return " + expression, arguments);
  }

  void click(String selector) {
    // A redraw may replace the element between finding it and the click.
    Waits.patiently()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .alias(selector)
        .ignoreExceptionsMatching(
            e -> e instanceof NoSuchElementException || e instanceof StaleElementReferenceException)
        .untilAsserted(() -> driver.findElement(By.cssSelector(selector)).click());
  }

  void type(String selector, String text) {
    driver.findElement(By.cssSelector(selector)).clear();
    driver.findElement(By.cssSelector(selector)).sendKeys(text);
  }

  /** Gives a file to the field of this name. */
  void upload(String name, Path file) {
    awaited("input[name='" + name + "']").sendKeys(file.toAbsolutePath().toString());
  }

  void choose(String name, String value) {
    click("select[name='" + name + "'] option[value='" + value + "']");
  }

  private WebElement awaited(String selector) {
    Waits.patiently()
        .pollInterval(Duration.ofMillis(50))
        .alias(selector)
        .until(() -> !driver.findElements(By.cssSelector(selector)).isEmpty());
    return driver.findElement(By.cssSelector(selector));
  }

  void setOffline(boolean offline) {
    ChromiumNetworkConditions conditions = new ChromiumNetworkConditions();
    conditions.setOffline(offline);
    driver.setNetworkConditions(conditions);
  }

  /** What the console has had since the last call: script errors, failed and refused loads. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
