<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/trifuse/Trifuse/report">
    <file>report.css</file>
  </gresource>
</gresources>
