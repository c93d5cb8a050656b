package dev.cordwood.bridge.jdk.internal;

import dev.cordwood.Logging;

/** Makes {@link System#getLogger}, and so the JDK's own logs, use the default tree. */
public final class SystemLoggerFinder extends System.LoggerFinder {
  @Override
  public System.Logger getLogger(String name, Module module) {
    return new SystemLogger(name, Logging.getLogger(name));
  }
}
