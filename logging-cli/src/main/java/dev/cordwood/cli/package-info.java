/** The cordwood command. Not API. */
@NullMarked
package dev.cordwood.cli;

import org.jspecify.annotations.NullMarked;
