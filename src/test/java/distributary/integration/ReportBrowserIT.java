package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Opens the report in headless Chromium. Screenshots go to target/screenshots. */
class ReportBrowserIT {
  private static final List<String> IDS =
      List.of("007", "김치 500g/<b>=\"A&B\"", "</script><img src=x onerror=alert(1)>", "{{runId}}'");

  @TempDir Path folder;

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("This test needs " + program + " on the PATH."));
  }

  private static ChromeDriver browser() {
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--hide-scrollbars",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) options.addArguments("--no-sandbox");
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  @Test
  void thePageOpensCleanlyAtLaptopAndPhoneWidths() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs(IDS.toArray(String[]::new))
            .append("demand", "<i>ghost</i>,1,1,1\n")
            .append("nodes", "007,<u>dock</u>,2,0,3,\n")
            .write(
                "scenarios", Workspace.SCENARIO_HEADER + "<s>'surge'</s>,demand,multiply,1.2,,,,\n")
            .edit(
                "nodes",
                text ->
                    text.replace("backorder_cost", "backorder_cost,node_name")
                        .replace("\"007\",2,1,1,2,10", "007,2,1,1,2,10,<b>Corner shop</b>"));
    work.plan("r", "output.report=true").expect(3);
    String page = work.output().resolve("reports/r.html").toUri().toString();
    ChromeDriver browser = browser();
    try {
      for (int width : new int[] {1366, 375}) {
        browser.executeCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        browser.manage().logs().get(LogType.PERFORMANCE);
        browser.get(page);
        assertThat(browser.findElement(By.tagName("main")).getText())
            .contains("93.75%", "Plant full", "<b>Corner shop</b> (2)");
        choose(browser, "product", "007");
        assertThat(texts(browser, ".grid .site"))
            .containsExactly(
                "1 from production",
                "<b>Corner shop</b> (2) from 1",
                "<u>dock</u> from <b>Corner shop</b> (2)",
                "3 from 1");
        assertThat(texts(browser, ".grid .demand").get(0)).isEqualTo("Demand 15 15 10 20 35");
        assertThat(browser.findElements(By.cssSelector(".grid .owed .short")))
            .hasSize(2)
            .allMatch(cell -> cell.getDomAttribute("title").contains("Plant full"));
        choose(browser, "scenario", "<s>'surge'</s>");
        assertThat(texts(browser, ".grid .demand").get(0)).isEqualTo("Demand 18 18 12 24 42");
        assertThat(texts(browser, ".cards strong").get(0)).isEqualTo("65.63%");
        browser.executeAsyncScript(
            "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0],"
                + " 200)))");

        assertThat(browser.findElement(By.tagName("main")).getText())
            .contains(IDS)
            .contains("<i>ghost</i>", "<u>dock</u>", "<s>'surge'</s>");
        assertThat(browser.findElements(By.cssSelector("main :is(img, b, i, u, s, script)")))
            .isEmpty();
        assertThat(
                browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
            .as("fits %d pixels", width)
            .isEqualTo(true);
        assertThat(
                browser.findElements(By.tagName("canvas")).stream().filter(WebElement::isDisplayed))
            .hasSize(7)
            .allSatisfy(
                canvas ->
                    assertThat(
                            browser.executeScript(
                                "const c = arguments[0]; return c.width > 200 &&"
                                    + " c.getContext('2d').getImageData(0, 0, c.width,"
                                    + " c.height).data.some(v => v > 0)",
                                canvas))
                        .isEqualTo(true));
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        assertThat(requests(browser)).containsExactly(page);

        Object image =
            browser
                .executeCdpCommand("Page.captureScreenshot", Map.of("captureBeyondViewport", true))
                .get("data");
        Files.write(
            Files.createDirectories(Path.of("target/screenshots"))
                .resolve("report-" + width + ".png"),
            Base64.getDecoder().decode((String) image));
      }
    } finally {
      browser.quit();
    }
  }

  @Test
  void thePickersAndTheFiguresAgreeAfterBackForwardAndReload() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("a&b=#1")
            .append("demand", "a&b=#1,2,1,5\n")
            .write("scenarios", Workspace.SCENARIO_HEADER + "more 20%,demand,multiply,1.2,,,,\n");
    work.plan("r", "output.report=true").expect(0);
    ChromeDriver browser = browser();
    try {
      browser.get(work.output().resolve("reports/r.html").toUri().toString());
      choose(browser, "scenario", "more 20%");
      choose(browser, "product", "café");
      String link = browser.getCurrentUrl();
      assertShows(browser, "more 20%", "café", "18");
      browser.navigate().back();
      assertShows(browser, "more 20%", "a&b=#1", "24");
      browser.navigate().back();
      assertShows(browser, "base", "a&b=#1", "20");
      browser.navigate().forward();
      browser.navigate().refresh();
      assertShows(browser, "more 20%", "a&b=#1", "24");
      browser.get("about:blank");
      browser.navigate().back();
      assertShows(browser, "more 20%", "a&b=#1", "24");
      browser.get("about:blank");
      browser.get(link);
      assertShows(browser, "more 20%", "café", "18");
    } finally {
      browser.quit();
    }
  }

  private static void assertShows(
      ChromeDriver browser, String scenario, String product, String firstDemand) {
    browser.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0], 50))");
    assertThat(texts(browser, "option:checked")).containsExactly(scenario, product);
    assertThat(texts(browser, ".grid .demand").get(0)).startsWith("Demand " + firstDemand + " ");
  }

  private static List<String> requests(ChromeDriver browser) throws IOException {
    List<String> urls = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).get("message");
      String url = event.at("/params/request/url").asText();
      if (event.get("method").asText().equals("Network.requestWillBeSent")
          && !url.startsWith("data:")) urls.add(url);
    }
    return urls;
  }

  private static void choose(ChromeDriver browser, String list, String text) {
    browser.findElements(By.cssSelector("#" + list + " option")).stream()
        .filter(option -> option.getText().equals(text))
        .findFirst()
        .orElseThrow()
        .click();
  }

  /** What a reader sees of the elements. */
  private static List<String> texts(ChromeDriver browser, String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .filter(WebElement::isDisplayed)
        .map(WebElement::getText)
        .toList();
  }
}
