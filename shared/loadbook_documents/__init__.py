"""Reports and single calculations as HTML, PDF, XLSX and SAF."""
