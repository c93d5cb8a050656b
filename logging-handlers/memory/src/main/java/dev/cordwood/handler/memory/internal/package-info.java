/** What a config file may say about these handlers. Not API. */
@NullMarked
package dev.cordwood.handler.memory.internal;

import org.jspecify.annotations.NullMarked;
