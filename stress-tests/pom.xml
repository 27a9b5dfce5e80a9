<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>synth-stress-tests</artifactId>
  <name>Synth stress tests</name>
  <description>Runs woven classes under jcstress and Lincheck.</description>

  <properties>
    <jcstress.long>false</jcstress.long>
    <lincheck.interleavings>100</lincheck.interleavings>
    <!-- After this long, one run of either tool counts as stuck. -->
    <jcstress.minutes>5</jcstress.minutes>
    <lincheck.minutes>5</lincheck.minutes>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.synth</groupId>
      <artifactId>synth-examples</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jcstress</groupId>
      <artifactId>jcstress-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <annotationProcessorPathsUseDepMgmt>true</annotationProcessorPathsUseDepMgmt>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>dev.synth</groupId>
                  <artifactId>synth-processor</artifactId>
                </path>
                <path>
                  <groupId>org.openjdk.jcstress</groupId>
                  <artifactId>jcstress-core</artifactId>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <jcstress.long>${jcstress.long}</jcstress.long>
            <jcstress.minutes>${jcstress.minutes}</jcstress.minutes>
            <lincheck.interleavings>${lincheck.interleavings}</lincheck.interleavings>
            <lincheck.minutes>${lincheck.minutes}</lincheck.minutes>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- jcstress under every compiler and flag set that it knows, and a deeper Lincheck search. -->
      <id>long</id>
      <properties>
        <jcstress.long>true</jcstress.long>
        <jcstress.minutes>120</jcstress.minutes>
        <lincheck.interleavings>10000</lincheck.interleavings>
        <lincheck.minutes>120</lincheck.minutes>
      </properties>
    </profile>
    <profile>
      <!-- The demo needs nothing from this module. -->
      <id>demo</id>
      <properties>
        <maven.main.skip>true</maven.main.skip>
        <maven.test.skip>true</maven.test.skip>
      </properties>
    </profile>
  </profiles>
</project>
