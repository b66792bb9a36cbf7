<?xml version="1.0" encoding="UTF-8"?>
<features name="phaseline-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="phaseline-core" version="${project.version}" description="The API and the shared mathematics">
    <feature>scr</feature>
    <bundle>mvn:io.phaseline/phaseline-api/${project.version}</bundle>
    <bundle>mvn:io.phaseline/phaseline-lib-jtransforms/${project.version}</bundle>
  </feature>

  <feature name="phaseline-runtime" version="${project.version}" description="Runs the installed stages on Kafka">
    <feature version="${project.version}">phaseline-core</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle dependency="true">mvn:com.github.luben/zstd-jni/1.5.7-17</bundle>
    <bundle dependency="true">mvn:org.xerial.snappy/snappy-java/1.1.10.7</bundle>
    <bundle>mvn:io.phaseline/phaseline-lib-kafka-clients/${project.version}</bundle>
    <bundle>mvn:io.phaseline/phaseline-codec/${project.version}</bundle>
    <bundle>mvn:io.phaseline/phaseline-catalog/${project.version}</bundle>
    <!-- Starts after the solvers and stops before them, so that no job meets half a container. -->
  </feature>

  <feature name="phaseline-circuit-synthesis" version="${project.version}" description="The circuit-synthesis stage">
    <feature version="${project.version}">phaseline-runtime</feature>
    <bundle>mvn:io.phaseline/phaseline-circuit-synthesis/${project.version}</bundle>
  </feature>

  <feature name="phaseline-spectral-factor" version="${project.version}" description="Completion by spectral factorisation">
    <feature version="${project.version}">phaseline-core</feature>
    <bundle dependency="true">mvn:io.phaseline/phaseline-lib-ejml/${project.version}</bundle>
    <bundle>mvn:io.phaseline/phaseline-spectral-factor/${project.version}</bundle>
  </feature>

  <feature name="phaseline" version="${project.version}" description="Everything">
    <feature version="${project.version}">phaseline-circuit-synthesis</feature>
    <feature version="${project.version}">phaseline-spectral-factor</feature>
  </feature>
</features>
