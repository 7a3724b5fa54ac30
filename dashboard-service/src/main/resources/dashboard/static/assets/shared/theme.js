// Runs before the first paint, so that a dark page does not begin as a white one.
{
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const root = document.documentElement;
  const apply = () => {
    const chosen = root.dataset.chosenTheme;
    root.dataset.theme = chosen === 'dark' || (chosen !== 'light' && systemIsDark.matches) ? 'dark' : 'light';
  };
  try {
    root.dataset.chosenTheme = new URLSearchParams(location.search).get('theme') ?? localStorage.getItem('theme') ?? '';
  } catch {
    // A browser that keeps nothing follows the system.
  }
  systemIsDark.addEventListener('change', apply);
  addEventListener('theme', apply);
  apply();
}
