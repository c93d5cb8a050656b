/** A handler for fleets: {@link dev.cordwood.handler.kafka.KafkaHandler}. */
@NullMarked
package dev.cordwood.handler.kafka;

import org.jspecify.annotations.NullMarked;
