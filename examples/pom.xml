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

  <artifactId>synth-examples</artifactId>
  <name>Synth examples</name>
  <description>Programs to copy, each run woven in a test.</description>

  <dependencies>
    <dependency>
      <groupId>dev.synth</groupId>
      <artifactId>synth-runtime</artifactId>
    </dependency>
    <!-- Orders the build: this module needs both jars, so build it with "package" or later. -->
    <dependency>
      <groupId>dev.synth</groupId>
      <artifactId>synth-processor</artifactId>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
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
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>dev.synth</groupId>
                  <artifactId>synth-processor</artifactId>
                  <version>${project.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>"-javaagent:${synth.agent.jar}"</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
