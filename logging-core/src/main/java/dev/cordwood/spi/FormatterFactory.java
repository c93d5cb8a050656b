package dev.cordwood.spi;

import dev.cordwood.Formatter;

/** The service that makes a {@link Formatter} usable from a config file. */
public interface FormatterFactory extends PluginFactory<Formatter> {}
