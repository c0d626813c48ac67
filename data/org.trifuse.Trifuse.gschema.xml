<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="trifuse">
  <schema id="org.trifuse.Trifuse" path="/org/trifuse/Trifuse/">
    <key name="threads" type="u">
      <range min="0" max="1024"/>
      <default>0</default>
      <summary>Threads to compute with; 0 is one per processor</summary>
    </key>
    <key name="run-budget" type="u">
      <range min="50" max="1000000"/>
      <default>2000</default>
      <summary>Megabytes of disk for the kept runs of each study</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="recent-studies" type="aay">
      <default>[]</default>
      <summary>Paths of the studies last opened, the latest first</summary>
    </key>
    <key name="study-folder" type="ay">
      <default>b''</default>
      <summary>Where a study was last opened or saved</summary>
    </key>
    <key name="data-folder" type="ay">
      <default>b''</default>
      <summary>Where a data file was last chosen</summary>
    </key>
    <key name="export-folder" type="ay">
      <default>b''</default>
      <summary>Where something was last exported</summary>
    </key>
  </schema>
</schemalist>
