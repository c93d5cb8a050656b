/** The recent history, and the page and API that show it. */
@NullMarked
package dev.cordwood.collector.internal.view;

import org.jspecify.annotations.NullMarked;
