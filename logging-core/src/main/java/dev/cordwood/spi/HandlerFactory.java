package dev.cordwood.spi;

import dev.cordwood.Handler;

/** The service that makes a {@link Handler} usable from a config file. */
public interface HandlerFactory extends PluginFactory<Handler> {}
