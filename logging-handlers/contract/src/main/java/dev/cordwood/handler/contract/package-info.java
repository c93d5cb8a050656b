/** The test suite that every handler passes, for the authors of plugins. */
@NullMarked
package dev.cordwood.handler.contract;

import org.jspecify.annotations.NullMarked;
