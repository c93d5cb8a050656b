package dev.cordwood.spi;

import dev.cordwood.Filter;

/** The service that makes a {@link Filter} usable from a config file. */
public interface FilterFactory extends PluginFactory<Filter> {}
