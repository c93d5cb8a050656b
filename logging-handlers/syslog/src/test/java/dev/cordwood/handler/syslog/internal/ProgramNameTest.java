package dev.cordwood.handler.syslog.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramNameTest {
  @ParameterizedTest
  @CsvSource({
    "com.shop.Main --password secret, lib/a.jar:lib/b.jar, Main",
    "com.shop.Main, shop.jar, Main",
    "/opt/my apps/shop-1.2.jar arg, /opt/my apps/shop-1.2.jar, shop-1.2",
    "C:\\apps\\my shop.jar, C:\\apps\\my shop.jar, my_shop",
    "com.shop/com.shop.Main arg, '', Main",
    "jdk.compiler/com.sun.tools.javac.launcher.Main demo/Hello.java arg, '', Hello",
    "'', '', java"
  })
  void isTheJarOrClassThatWasLaunched(String command, String classPath, String name) {
    assertThat(ProgramName.of(command, classPath)).isEqualTo(name);
  }
}
