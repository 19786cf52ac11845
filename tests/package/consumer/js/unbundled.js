const output = document.querySelector('output');
try {
  const { IdentityTracker } = await import('./node_modules/permsphere/src/js/index.js');
  const [answer] = new IdentityTracker({ identities: ['7', '9'] }).step([{ track: 'a', x: 0, y: 0, label: '9' }]);
  output.textContent = answer.identity;
} catch (error) {
  output.textContent = error.message;
}
