/** Makes the handler usable from a config file. Not API. */
@NullMarked
package dev.cordwood.handler.nteventlog.internal;

import org.jspecify.annotations.NullMarked;
