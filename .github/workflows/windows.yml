# Writes to a real Windows event log and reads the events back.
name: Windows event log

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  event-log:
    runs-on: windows-latest
    timeout-minutes: 15
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - name: Run the test
        run: >-
          mvn -B -Dquick -pl logging-handlers/nteventlog -am test
          -Dtest=WindowsEventLogTest -Dsurefire.failIfNoSpecifiedTests=false
      - name: Fail if it was skipped
        run: >-
          grep "Tests run: 1, Failures: 0, Errors: 0, Skipped: 0"
          logging-handlers/nteventlog/target/surefire-reports/*WindowsEventLogTest.txt
