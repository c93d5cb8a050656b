<configuration>
  <property name="LINE" value="%d{HH:mm:ss.SSS} %-5level %logger{36}.%M [%X{user}] %msg%n"/>

  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>

  <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>logs/shop.log</file>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>logs/shop-%d{yyyy-MM-dd}.%i.log.gz</fileNamePattern>
      <maxFileSize>2KB</maxFileSize>
      <maxHistory>7</maxHistory>
    </rollingPolicy>
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>

  <appender name="background" class="ch.qos.logback.classic.AsyncAppender">
    <includeCallerData>true</includeCallerData>
    <appender-ref ref="file"/>
  </appender>

  <root level="INFO">
    <appender-ref ref="console"/>
    <appender-ref ref="background"/>
  </root>
</configuration>
