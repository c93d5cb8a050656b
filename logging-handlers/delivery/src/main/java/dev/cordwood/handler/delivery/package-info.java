/** The options that the builders of all network handlers share. */
@NullMarked
package dev.cordwood.handler.delivery;

import org.jspecify.annotations.NullMarked;
