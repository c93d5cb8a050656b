package dev.cordwood.syslog.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cordwood.LoggerTree;
import dev.cordwood.config.ConfigException;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.handler.syslog.Facility;
import dev.cordwood.testing.Command;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlatformTest {
  /** Configures each handler. Nothing is logged, so nothing is sent. */
  static final class ConfigureEach {
    private ConfigureEach() {}

    public static void main(String[] args) {
      if (args.length > 0) {
        System.setProperty("os.name", args[0]);
      }
      for (String handler :
          List.of(
              "class: dev.cordwood.syslog.LibcSyslogHandler",
              "class: logging.handlers.SysLogHandler, address: no/such/socket",
              "class: dev.cordwood.syslog.JournaldHandler, address: no/such/socket")) {
        try {
          LoggingConfig.ofText("x.yaml", "{version: 1, handlers: {h: {" + handler + "}}}")
              .applyTo(LoggerTree.create());
        } catch (ConfigException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void onAnotherSystemEachConfigSaysWhatItNeeds() {
    assertThat(Command.java(ConfigureEach.class, "Windows 11").run().output().lines())
        .satisfiesExactly(
            libc ->
                assertThat(libc)
                    .contains("syslog needs Linux, macOS or FreeBSD, and this is Windows 11"),
            socket -> assertThat(socket).contains("datagram socket needs Linux, macOS or FreeBSD"),
            journal ->
                assertThat(journal).contains("journald needs Linux, and this is Windows 11"));
  }

  @Test
  void whereJnaCannotLoadEachConfigSaysWhatToTry() {
    Command broken =
        Command.java(ConfigureEach.class).options("-Djna.nounpack=true", "-Djna.nosys=true");
    assertThat(broken.run().output().lines())
        .hasSize(3)
        .allMatch(line -> line.contains("-Djna.tmpdir"));
  }

  @Test
  void facilitiesTwelveToFifteenDependOnTheSystem() {
    assertThat(Unix.FREEBSD.valueOf(Facility.SECURITY)).isEqualTo(104);
    assertThat(Unix.MACOS.valueOf(Facility.REMOTEAUTH)).isEqualTo(104);
    assertThat(Unix.MACOS.valueOf(Facility.LAUNCHD)).isEqualTo(192);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Unix.MACOS.valueOf(Facility.SECURITY))
        .withMessage("facility security does not exist on macOS");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Unix.LINUX.valueOf(Facility.INSTALL))
        .withMessage("facility install exists only on macOS");
  }

  @Test
  void aBsdSocketAddressStartsWithItsLength() {
    assertThat(Unix.MACOS.socketAddress("/a")).hasSize(106).startsWith(106, 1, '/', 'a', 0);
  }
}
