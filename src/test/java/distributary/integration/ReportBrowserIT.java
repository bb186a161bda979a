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
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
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

  private static final String ALL = "All products";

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
      assertShows(browser, "more 20%", ALL, "24");
      browser.navigate().back();
      assertShows(browser, "base", ALL, "20");
      browser.navigate().forward();
      browser.navigate().refresh();
      assertShows(browser, "more 20%", ALL, "24");
      browser.get("about:blank");
      browser.navigate().back();
      assertShows(browser, "more 20%", ALL, "24");
      browser.get("about:blank");
      browser.get(link);
      assertShows(browser, "more 20%", "café", "18");
    } finally {
      browser.quit();
    }
  }

  @Test
  void aPlannersQuestionsAreAnsweredOnAPhone() throws IOException {
    Workspace work = new Workspace(Path.of("data").toAbsolutePath(), folder);
    String[] sample = {"--config", "data/plan.conf", "output.report=true", "tabu.iterations=300"};
    work.plan("first", sample).expect(0);
    work.plan("r", ArrayUtils.addAll(sample, "--from", "first")).expect(0);
    ChromeDriver browser = browser();
    try {
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", false));
      browser.get(folder.resolve("reports/r.html").toUri().toString());
      assertThat(texts(browser, "main h2").get(0)).isEqualTo("What changed since the run first");
      assertThat(texts(browser, "#product option").stream().skip(1))
          .hasSize(7)
          .isSortedAccordingTo(String.CASE_INSENSITIVE_ORDER);

      // What do I release for this product this week?
      browser.findElement(By.id("find")).sendKeys("ginger");
      assertThat(texts(browser, ".orders tbody tr"))
          .hasSize(7)
          .allMatch(row -> row.startsWith("Ginger snaps"));
      assertThat(texts(browser, "#grid-title"))
          .containsExactly("Ginger snaps 250 g (1020), site by site");
      browser.findElement(By.id("find")).sendKeys(Keys.chord(Keys.CONTROL, "a"), "farm");
      assertThat(texts(browser, ".orders tbody tr"))
          .singleElement()
          .asString()
          .contains("Farm shops", "54", "Due");
      assertThat(texts(browser, ".grid .site")).singleElement().asString().startsWith("Farm shops");

      // In which weeks is this line full?
      assertThat(texts(browser, ".cards > div"))
          .anyMatch(card -> card.startsWith("Tightest plant\nOven"));
      assertThat(texts(browser, "td[data-heading='When it is full']").get(0))
          .matches("2027-1.* to 2027-1.*");
      WebElement values =
          browser.findElements(By.xpath("//figure[figcaption='Oven']/details")).get(0);
      values.findElement(By.tagName("summary")).sendKeys(Keys.ENTER);
      browser.executeAsyncScript("setTimeout(arguments[0], 100)");
      assertThat(values.getText()).contains("2027-10-04");

      // What does each what-if change, and is it worth it?
      assertThat(browser.findElement(By.tagName("main")).getText())
          .contains(
              "The capacity of Oven is 0 from 2027-11-01 to 2027-11-07.",
              "The demand at DS and the sites below it is 30% higher")
          .containsPattern(
              "Cheapest. It saves [\\d.,]+, before the price of the capacity that it adds");
      choose(browser, "scenario", "north-road-closed");
      assertThat(texts(browser, ".shortages [data-list] tbody tr"))
          .isNotEmpty()
          .allMatch(row -> row.startsWith("Ginger snaps") && row.contains("Farm shops"));
      browser.findElement(By.cssSelector(".grid .owed .short")).sendKeys("");
      assertThat(texts(browser, "#why"))
          .singleElement()
          .asString()
          .contains("Farm shops", "Out of stock");
      assertThat(
              browser.executeScript(
                  "const box = document.getElementById('what-if').getBoundingClientRect(); return"
                      + " scrollY > 1000 && box.top >= 0 && box.bottom < 150"))
          .isEqualTo(true);
      assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);

      int periods = browser.findElements(By.cssSelector(".tall .grid thead th")).size() - 1;
      browser.executeCdpCommand("Page.printToPDF", Map.of());
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 700, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
      browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
      assertThat(
              browser.findElements(By.cssSelector(".grid thead th + th")).stream()
                  .filter(WebElement::isDisplayed))
          .hasSize(periods)
          .allMatch(heading -> heading.getRect().getX() + heading.getRect().getWidth() <= 700);
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  private static void assertShows(
      ChromeDriver browser, String scenario, String product, String firstDemand) {
    browser.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0], 50))");
    assertThat(texts(browser, "option:checked")).containsExactly(scenario, product, "All sites");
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
