package dev.cordwood.bridge.jdk;

import dev.cordwood.Counters;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.Logging;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import javax.management.openmbean.TabularData;
import javax.management.openmbean.TabularDataSupport;
import javax.management.openmbean.TabularType;
import org.jspecify.annotations.Nullable;

/** Levels and counters in JMX's open types, so that a client needs none of Cordwood's classes. */
final class LoggingBean implements DynamicMBean {
  private static final String NAME = "dev.cordwood:type=Logging";
  private static final String[] LOGGER_COLUMNS = {"name", "level", "effectiveLevel"};
  private static final String[] HANDLER_COLUMNS = {
    "name", "accepted", "delivered", "pending", "lost", "filtered", "truncated"
  };

  private static boolean exposed;

  private final LoggerTree tree;

  private LoggingBean(LoggerTree tree) {
    this.tree = tree;
  }

  static void expose(boolean expose) {
    LoggerTree tree = Logging.tree();
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    synchronized (LoggingBean.class) {
      try {
        if (expose && !exposed) {
          server.registerMBean(new LoggingBean(tree), new ObjectName(NAME));
        } else if (!expose && exposed) {
          server.unregisterMBean(new ObjectName(NAME));
        }
        exposed = expose;
      } catch (JMException e) {
        throw new IllegalStateException("cannot change the MBean " + NAME + ": " + e, e);
      }
    }
  }

  @Override
  public MBeanInfo getMBeanInfo() {
    String text = String.class.getName();
    String table = TabularData.class.getName();
    MBeanParameterInfo logger = new MBeanParameterInfo("logger", text, "A dotted name, or root");
    MBeanParameterInfo level =
        new MBeanParameterInfo("level", text, "A name or number; NOTSET uses the parent's level");
    MBeanAttributeInfo[] attributes = {
      new MBeanAttributeInfo("Loggers", table, "Each logger's levels", true, false, false),
      new MBeanAttributeInfo("Handlers", table, "Each handler's counters", true, false, false)
    };
    MBeanOperationInfo[] operations = {
      new MBeanOperationInfo(
          "getEffectiveLevel",
          "The level that a logger of this name has, or would have",
          new MBeanParameterInfo[] {logger},
          text,
          MBeanOperationInfo.INFO),
      new MBeanOperationInfo(
          "setLevel",
          "Sets a logger's own level",
          new MBeanParameterInfo[] {logger, level},
          "void",
          MBeanOperationInfo.ACTION)
    };
    return new MBeanInfo(getClass().getName(), "Cordwood", attributes, null, operations, null);
  }

  @Override
  public Object getAttribute(String name) throws AttributeNotFoundException {
    return switch (name) {
      case "Loggers" -> table(name, LOGGER_COLUMNS, SimpleType.STRING, loggerRows());
      case "Handlers" -> table(name, HANDLER_COLUMNS, SimpleType.LONG, handlerRows());
      default -> throw new AttributeNotFoundException(name);
    };
  }

  @Override
  public AttributeList getAttributes(String[] names) {
    AttributeList found = new AttributeList();
    for (String name : names) {
      try {
        found.add(new Attribute(name, getAttribute(name)));
      } catch (AttributeNotFoundException unknown) {
        // JMX says to leave it out.
      }
    }
    return found;
  }

  @Override
  public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
    throw new AttributeNotFoundException("no attribute is writable; use setLevel");
  }

  @Override
  public AttributeList setAttributes(AttributeList attributes) {
    return new AttributeList();
  }

  @Override
  public @Nullable Object invoke(String name, Object @Nullable [] args, String[] signature)
      throws ReflectionException {
    if (args != null && args.length > 0 && args[0] instanceof String logger) {
      if (name.equals("getEffectiveLevel") && args.length == 1) {
        return nearest(logger.strip()).effectiveLevel().name();
      }
      if (name.equals("setLevel") && args.length == 2) {
        String text = args[1] == null ? "" : args[1].toString();
        Level level = text.isBlank() ? Level.NOTSET : Level.parse(text);
        tree.getLogger(logger.strip()).setLevel(level);
        return null;
      }
    }
    throw new ReflectionException(new NoSuchMethodException(name));
  }

  /** Asking must not add a logger, which would stay for good. */
  private Logger nearest(String name) {
    Logger nearest = tree.root();
    for (Logger logger : tree.loggers()) {
      if ((name + ".").startsWith(logger.name() + ".")) {
        nearest = logger; // They are sorted, so an ancestor comes before its descendants.
      }
    }
    return nearest;
  }

  private List<Object[]> loggerRows() {
    List<Object[]> rows = new ArrayList<>();
    for (Logger logger : tree.loggers()) {
      rows.add(new Object[] {logger.name(), logger.level().name(), logger.effectiveLevel().name()});
    }
    return rows;
  }

  private List<Object[]> handlerRows() {
    List<Object[]> rows = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Handler handler : tree.handlers()) {
      String given = handler.name();
      String name = given != null ? given : handler.toString();
      int use = uses.merge(name, 1, Integer::sum);
      Counters counters = handler.counters();
      rows.add(
          new Object[] {
            use == 1 ? name : name + " #" + use,
            counters.accepted(),
            counters.delivered(),
            counters.pending(),
            counters.lost(),
            counters.filtered(),
            counters.truncated()
          });
    }
    return rows;
  }

  /** A table whose first column is its key, and whose others have one type. */
  private static TabularData table(
      String name, String[] columns, OpenType<?> valueType, List<Object[]> rows) {
    OpenType<?>[] types =
        Collections.nCopies(columns.length, valueType).toArray(OpenType<?>[]::new);
    types[0] = SimpleType.STRING;
    try {
      CompositeType rowType = new CompositeType(name, name, columns, columns, types);
      TabularData table =
          new TabularDataSupport(new TabularType(name, name, rowType, new String[] {columns[0]}));
      for (Object[] row : rows) {
        table.put(new CompositeDataSupport(rowType, columns, row));
      }
      return table;
    } catch (OpenDataException e) {
      throw new IllegalStateException(e);
    }
  }
}
