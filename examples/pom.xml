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

  <properties>
    <unsynchronized.classes>${project.build.directory}/unsynchronized</unsynchronized.classes>
  </properties>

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
              <compilerArgs combine.children="append" combine.self="merge">
                <arg>-Asynth.report=${project.build.directory}/synth-reports</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>dev.synth</groupId>
                  <artifactId>synth-processor</artifactId>
                  <version>${project.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
          <execution>
            <!-- The same sources without the processor: twins for the tests and the demo. -->
            <id>unsynchronized</id>
            <phase>process-classes</phase>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <skip>false</skip>
              <proc>none</proc>
              <compileSourceRoots>${project.build.sourceDirectory}</compileSourceRoots>
              <outputDirectory>${unsynchronized.classes}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <argLine>"-javaagent:${synth.agent.jar}=granularity=coarse"</argLine>
              <reportNameSuffix>coarse</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>auto</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>"-javaagent:${synth.agent.jar}=granularity=auto"</argLine>
              <reportNameSuffix>auto</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>fine</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>"-javaagent:${synth.agent.jar}=granularity=fine"</argLine>
              <reportNameSuffix>fine</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>unsynchronized</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Dexamples.unsynchronized=true</argLine>
              <classesDirectory>${unsynchronized.classes}</classesDirectory>
              <groups>fails-unsynchronized</groups>
              <reportNameSuffix>unsynchronized</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Shows one example's guards, and runs it unsynchronized beside woven. -->
      <id>demo</id>
      <properties>
        <example>Account</example>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>dev.synth.examples.demo.Demo</mainClass>
                  <arguments>
                    <argument>${synth.agent.jar}</argument>
                    <argument>${project.build.directory}</argument>
                    <argument>${example}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
