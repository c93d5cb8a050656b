/** The filters themselves, and what a config file may say about them. Not API. */
@NullMarked
package dev.cordwood.filter.internal;

import org.jspecify.annotations.NullMarked;
