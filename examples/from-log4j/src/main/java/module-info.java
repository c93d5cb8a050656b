/** Names no Cordwood module: they are all found as services. */
module shop {
  requires org.apache.logging.log4j;
}
