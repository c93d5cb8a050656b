package dev.cordwood.bridge.logback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.config.format.ConfigSearch;
import dev.cordwood.testing.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.zookeeper.server.ZooKeeperServerMain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Programs in JVMs of their own, with this module in the place of Logback. */
class SwapTest {
  @TempDir Path folder;

  static final class Hello {
    public static void main(String[] args) {
      LoggerFactory.getLogger("shop").debug("hello");
    }
  }

  private void write(String name, String pattern) throws IOException {
    Files.writeString(
        folder.resolve(name),
        Configs.xml(
            "<appender name='out' class='~core.ConsoleAppender'><encoder><pattern>"
                + pattern
                + "</pattern></encoder></appender>"
                + Configs.root("out")));
  }

  private String hello(String... options) {
    return Configs.java(folder, Hello.class).options(options).run().output();
  }

  @Test
  void fileIsFoundByLogbacksRulesAfterCordwoodsOwn() throws IOException {
    assertThat(hello()).matches("\\d\\d:\\d\\d:\\d\\d\\.\\d{3} \\[main] DEBUG shop -- hello\n");

    write("logback.xml", "main");
    write("logback-spring.xml", "spring");
    assertThat(hello("-Dlogback.configurationFile=absent.xml")).isEqualTo("main");

    write("logback-test.xml", "test");
    assertThat(hello()).isEqualTo("test");

    write("other.conf", "named");
    assertThat(hello("-Dlogback.configurationFile=" + folder.resolve("other.conf")))
        .isEqualTo("named");

    Files.writeString(folder.resolve("logging.yaml"), "version: 1");
    assertThat(hello()).isEmpty();
  }

  @Test
  void springsNamesCountOnlyUnderSpring() throws MalformedURLException {
    Map<String, URL> classPath = Map.of("logback-spring.xml", folder.toUri().toURL());

    assertThat(new LogbackFormat().discover(new Search(classPath, true))).isNotNull();
    assertThat(new LogbackFormat().discover(new Search(classPath, false))).isNull();
    assertThat(new DefaultConsole().discover(new Search(classPath, true))).isNull();
  }

  private record Search(Map<String, URL> classPath, boolean isForSpringBoot)
      implements ConfigSearch {
    @Override
    public URL resource(String name) {
      return classPath.get(name);
    }
  }

  @Test
  void bomManagesTheSlf4jThatIsTested() throws IOException {
    String version = LoggerFactory.class.getPackage().getImplementationVersion();

    assertThat(Files.readString(Path.of("../../logging-bom/pom.xml")))
        .containsIgnoringWhitespaces("<artifactId>slf4j-api</artifactId><version>" + version + "<");
  }

  static final class ThroughJBoss {
    public static void main(String[] args) {
      org.jboss.logging.MDC.put("user", "ada");
      org.jboss.logging.Logger.getLogger("org.hibernate.SQL").debugf("select %d", 1);
    }
  }

  @Test
  void jbossLoggingArrivesEvenIfItStartsFirst() throws IOException {
    write("logback.xml", "%p %c %M %X{user} %m%n");

    assertThat(Configs.java(folder, ThroughJBoss.class).run().output())
        .endsWith("DEBUG org.hibernate.SQL main ada select 1\n");
  }

  /** ZooKeeper's own file is not in its jars. This one uses the same features and pattern words. */
  @Test
  void zooKeeperRunsWithOnlyTheJarsSwapped() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("logback.xml"),
        Configs.xml(
            """
            <property name="threshold" value="INFO"/>
            <appender name="out" class="~core.ConsoleAppender">
              <filter class="~classic.filter.ThresholdFilter"><level>${threshold}</level></filter>
              <encoder><pattern>%d{ISO8601} %-5p id=%X{myid} %t %C{1}:%L %m%n</pattern></encoder>
            </appender>
            <root level="DEBUG"><appender-ref ref="out"/></root>
            """));
    Files.writeString(
        folder.resolve("zoo.cfg"),
        "dataDir=data\nclientPort=0\nclientPortAddress=127.0.0.1\nadmin.enableServer=false\n");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process server =
        Configs.java(folder, ZooKeeperServerMain.class, "./zoo.cfg")
            .options("-Dzookeeper.preAllocSize=64")
            .builder()
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      Await.until(
          "ZooKeeper has started",
          () -> !server.isAlive() || read(out).contains("ZooKeeper audit is"));
      assertThat(server.isAlive()).as(read(out) + read(err)).isTrue();
    } finally {
      server.destroyForcibly().waitFor();
    }

    assertThat(read(err)).isEmpty();
    assertThat(read(out))
        .containsPattern(
            "(?m)^[-\\d]{10} [:\\d]{8},\\d{3} INFO  id= main o.a.z.s.ZooKeeperServerMain:\\d+ Starting server$")
        .doesNotContain(" DEBUG ");
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
