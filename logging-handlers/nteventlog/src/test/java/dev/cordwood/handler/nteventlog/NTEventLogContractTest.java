package dev.cordwood.handler.nteventlog;

import dev.cordwood.Handler;
import dev.cordwood.handler.contract.HandlerContract;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

class NTEventLogContractTest extends HandlerContract {
  private static final Pattern ESCAPE = Pattern.compile("<(\\p{XDigit}{4})>");

  @Override
  protected Handler newHandler() throws IOException {
    FakeAdvapi32.reset();
    return NTEventLogHandler.builder("Shop").build();
  }

  @Override
  protected List<String> received() {
    return FakeAdvapi32.texts().stream().map(NTEventLogContractTest::unescape).toList();
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(unit -> Character.toString(Integer.parseInt(unit.group(1), 16)));
  }
}
