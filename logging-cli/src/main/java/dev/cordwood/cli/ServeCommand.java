package dev.cordwood.cli;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LoggerTree;
import dev.cordwood.StreamHandler;
import dev.cordwood.collector.Collector;
import dev.cordwood.collector.CollectorCounters;
import dev.cordwood.collector.internal.net.HeapShares;
import dev.cordwood.config.internal.apply.Discovery;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.internal.DiscoverySwitch;
import dev.cordwood.internal.EnvironmentLevels;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Exit;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "serve",
    description = "Collects the records of Java and Python programs, and shows them live.")
final class ServeCommand implements Callable<Integer> {
  private static final String NAME = "cordwood serve: ";

  /**
   * The JDK's server holds connections between requests itself, and takes its limit only from this
   * property.
   */
  private static final String JDK_CONNECTION_LIMIT = "jdk.httpserver.maxConnections";

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description =
          "Where records go. By default, the config in CORDWOOD_CONFIG, or else the console.")
  private @Nullable Path file;

  @Mixin private ConfigOptions options = new ConfigOptions();

  @Option(
      names = "--tcp",
      paramLabel = "PORT",
      converter = Port.class,
      description =
          "For SocketHandler and lines of JSON: 9020. A port may also be 0, for a free one, or off.")
  private @Nullable Integer tcp;

  @Option(
      names = "--udp",
      paramLabel = "PORT",
      converter = Port.class,
      description = "For DatagramHandler: 9021, or off with TLS.")
  private @Nullable Integer udp;

  @Option(
      names = "--http",
      paramLabel = "PORT",
      converter = Port.class,
      description = "For HTTPHandler (at /log) and the live view: 9022.")
  private @Nullable Integer http;

  @Option(
      names = "--bind",
      paramLabel = "ADDR",
      description =
          "The address: 127.0.0.1. Beyond loopback it needs TLS and a token, or --insecure.")
  private @Nullable String bind;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description =
          "Turns TLS on: a PEM chain, or PKCS12. A password is read from CORDWOOD_TLS_PASSWORD.")
  private @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's PEM key, if it is in a file of its own.")
  private @Nullable Path key;

  @Mixin private CollectorSecrets secrets = new CollectorSecrets();

  @Option(
      names = "--insecure",
      description = "Allow listening beyond loopback without TLS or a token.")
  private boolean insecure;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description =
          "A name of this machine that HTTP clients may use, besides addresses and localhost.")
  private List<String> hostNames = new ArrayList<>();

  @Option(
      names = "--max-record-bytes",
      paramLabel = "N",
      description = "The largest record: 4194304, or less in a small heap.")
  private @Nullable Integer maxRecordBytes;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description =
          "The most connections to the TCP port, and to the HTTP port: 1000, or fewer in a small heap.")
  private @Nullable Integer maxConnections;

  @Option(
      names = "--max-loggers",
      paramLabel = "N",
      description =
          "The most logger names that get a logger of their own: 10000, or fewer in a small heap.")
  private @Nullable Integer maxLoggers;

  @Option(
      names = "--stall-timeout",
      paramLabel = "SECONDS",
      description = "How long a client may take over one record or request: 30.")
  private @Nullable Integer stallSeconds;

  @Option(
      names = "--history",
      paramLabel = "N",
      description = "How many records the live view keeps: 10000.")
  private @Nullable Integer history;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    LoggerTree tree = DiscoverySwitch.treeWithoutDiscovery();
    Runnable configure = configuration(tree, err);
    InetAddress address = address();
    Collector collector;
    try {
      collector = withOptions(Collector.builder(tree), address).start(configure);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    } catch (IOException e) {
      err.println(NAME + e.getMessage());
      return Status.BAD_USAGE;
    }
    StopSignals signals = new StopSignals();
    Runtime.getRuntime().addShutdownHook(new Thread(collector::close));
    announce(collector, address, err);
    signals.await();
    collector.close();
    return finish(tree, collector.counters(), err);
  }

  /** Checks the config now, and returns the step that opens its files. */
  private Runnable configuration(LoggerTree tree, PrintWriter err) {
    Source source = file != null ? Source.of(file) : Discovery.find();
    if (source == null) {
      return () -> {
        tree.root().setLevel(Level.NOTSET);
        tree.root()
            .addHandler(
                StreamHandler.builder().name("console").stream(System.out)
                    .formatter(new RecordLine())
                    .build());
        EnvironmentLevels.applyTo(tree);
      };
    }
    Plan plan = options.plan(source);
    if (!plan.isValid()) {
      throw new BadConfig(plan);
    }
    return () -> ConfigOptions.apply(source, plan, null, err);
  }

  private InetAddress address() {
    try {
      return bind == null ? InetAddress.getLoopbackAddress() : InetAddress.getByName(bind);
    } catch (UnknownHostException e) {
      throw new ParameterException(
          spec.commandLine(), "--bind: '" + bind + "' is not an address or a known name", e);
    }
  }

  private Collector.Builder withOptions(Collector.Builder builder, InetAddress address) {
    builder.bind(address).insecure(insecure);
    hostNames.forEach(builder::allowHost);
    if (bind != null && !address.isLoopbackAddress() && bind.matches("[\\w.-]*[a-zA-Z]")) {
      builder.allowHost(bind);
    }
    SSLContext tls = CollectorSecrets.tls(certificate, key, null);
    Optional.ofNullable(tls).ifPresent(builder::context);
    Optional.ofNullable(secrets.token()).ifPresent(builder::token);
    Optional.ofNullable(tcp).ifPresent(builder::tcp);
    Optional.ofNullable(udp).ifPresent(builder::udp);
    Optional.ofNullable(http).ifPresent(builder::http);
    Optional.ofNullable(maxRecordBytes).ifPresent(builder::maxRecordBytes);
    Optional.ofNullable(maxConnections).ifPresent(builder::maxConnections);
    Optional.ofNullable(maxLoggers).ifPresent(builder::maxLoggers);
    Optional.ofNullable(stallSeconds).map(Duration::ofSeconds).ifPresent(builder::stallTimeout);
    Optional.ofNullable(history).ifPresent(builder::history);
    int httpConnections =
        maxConnections != null
            ? maxConnections
            : HeapShares.ofThisJvm().httpConnections(tls != null);
    System.getProperties().putIfAbsent(JDK_CONNECTION_LIMIT, String.valueOf(httpConnections));
    // Without this, the body of an answer waits for the client to acknowledge its head.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    return builder;
  }

  private void announce(Collector collector, InetAddress address, PrintWriter err) {
    String text =
        NAME
            + "listening on %s: tcp %s, udp %s, http %s"
                .formatted(
                    address.getHostAddress(),
                    shown(collector.tcpPort()),
                    shown(collector.udpPort()),
                    shown(collector.httpPort()));
    if (collector.httpPort() != Collector.OFF) {
      String host =
          address.isAnyLocalAddress()
              ? "localhost"
              : address instanceof Inet6Address
                  ? "[" + address.getHostAddress() + "]"
                  : address.getHostAddress();
      text +=
          "%n%slive view at %s://%s:%d/"
              .formatted(NAME, certificate == null ? "http" : "https", host, collector.httpPort());
    }
    err.println(text);
  }

  private static String shown(int port) {
    return port == Collector.OFF ? "off" : String.valueOf(port);
  }

  private int finish(LoggerTree tree, CollectorCounters counters, PrintWriter err) {
    List<Handler> handlers = tree.handlers();
    boolean stuck = !Background.start("close", tree::shutdown).joinNanos(Exit.limit().toNanos());
    err.println(NAME + counters);
    // A connection that outlives the collector is waiting for a handler, with records in hand.
    boolean whole =
        counters.droppedDatagrams() == 0 && counters.failures() == 0 && counters.connections() == 0;
    for (Handler handler : handlers) {
      if (handler.counters().lost() > 0 || (stuck && handler.counters().pending() > 0)) {
        err.println(NAME + handler + ": " + handler.counters());
        whole = false;
      }
    }
    if (stuck) {
      err.println(NAME + "a handler is stuck; stopping without it");
      Runtime.getRuntime().halt(Status.RECORDS_LOST); // An ordinary exit would wait for it again.
    }
    return whole ? Status.OK : Status.RECORDS_LOST;
  }

  static final class Port implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("(?i)off|\\d{1,5}")) {
        throw new TypeConversionException("'" + text + "' is not a port; give a number, or off");
      }
      return text.equalsIgnoreCase("off") ? Collector.OFF : Integer.parseInt(text);
    }
  }
}
