/** Checks a config's tree against the factories' declarations, and opens nothing. */
@NullMarked
package dev.cordwood.config.internal.plan;

import org.jspecify.annotations.NullMarked;
