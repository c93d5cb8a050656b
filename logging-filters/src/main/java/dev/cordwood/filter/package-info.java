/** Filters for production: rate limit, sampling, repeats and redaction. */
@NullMarked
package dev.cordwood.filter;

import org.jspecify.annotations.NullMarked;
