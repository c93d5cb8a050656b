package shop;

import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import org.eclipse.jetty.server.Server;
import org.slf4j.LoggerFactory;

/** Starts Jetty, asks it for one page, and stops. It knows only SLF4J. */
public final class Shop {
  private Shop() {}

  public static void main(String[] args) throws Exception {
    Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
    server.start();
    var request = (HttpURLConnection) server.getURI().resolve("/tea").toURL().openConnection();
    LoggerFactory.getLogger(Shop.class).info("the shop answered {}", request.getResponseCode());
    server.stop();
  }
}
