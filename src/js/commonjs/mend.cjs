// Node 20.19 and later can require an ES module, so both ways in share one copy of the core.
module.exports = require('../mend/index.js');
