<?xml version="1.0" encoding="UTF-8"?>
<!-- Rules for the orders of order-1.xsd. Three have a fault that no test document would show. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <pattern id="orders">
    <rule context="order">
      <assert id="customer-named" test="normalize-space(customer) != ''">An order names its customer.</assert>
      <assert id="has-line" test="line">An order has a line.</assert>
      <assert id="no-kuna" test="not(@curency = 'HRK')">The kuna is no longer taken.</assert>
      <report id="large-order" test="sum(line/@quantity) gt 1000">This order needs an approval.</report>
    </rule>
    <rule context="line">
      <assert id="in-stock" test="xs:integer(@quantity) le 100">A line has at most 100 pieces.</assert>
    </rule>
    <rule context="order[@currency = 'USD']/line">
      <assert id="export-lot" test="@quantity mod 10 = 0">Exports go in lots of ten.</assert>
    </rule>
  </pattern>
  <pattern id="customers">
    <rule context="customer">
      <assert id="short-name" test="string-length(.) le 35">The name fits on a label.</assert>
      <assert id="has-country" test="@country = ('DE', 'FR', 'HR')">We deliver to three countries.</assert>
    </rule>
  </pattern>
</schema>
