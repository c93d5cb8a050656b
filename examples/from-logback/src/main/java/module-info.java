/** Names no Cordwood module: they are all found as services. */
module shop {
  requires org.slf4j;
}
