<Configuration>
  <Properties>
    <Property name="line">%d{HH:mm:ss.SSS} %-5level %logger.%M [%X{user}] %msg%n</Property>
  </Properties>

  <Appenders>
    <Console name="console">
      <PatternLayout pattern="${line}"/>
    </Console>
    <RollingFile name="file" fileName="logs/shop.log" filePattern="logs/shop-%d{yyyy-MM-dd}.%i.log.gz">
      <PatternLayout pattern="${line}"/>
      <Policies>
        <TimeBasedTriggeringPolicy/>
        <SizeBasedTriggeringPolicy size="2KB"/>
      </Policies>
    </RollingFile>
  </Appenders>

  <Loggers>
    <Root level="info">
      <AppenderRef ref="console"/>
      <AppenderRef ref="file"/>
    </Root>
  </Loggers>
</Configuration>
