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

  <artifactId>synth-runtime</artifactId>
  <name>Synth runtime</name>
  <description>The annotations, and what generated monitors call. Needs only the JDK.</description>

  <properties>
    <!-- Users need not see JSpecify's annotations, and the internal package is not their API. -->
    <lint>-Xlint:all,-processing,-exports,-missing-explicit-ctor</lint>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The public package needs no other, and a source path would bring in module-info. -->
          <additionalOptions combine.self="override"/>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
