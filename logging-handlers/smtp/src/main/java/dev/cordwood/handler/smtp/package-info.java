/** A handler that mails records. */
@NullMarked
package dev.cordwood.handler.smtp;

import org.jspecify.annotations.NullMarked;
