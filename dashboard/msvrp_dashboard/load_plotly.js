// Plotly, loaded once for the page. It is held apart from the copy that Streamlit's charts use.
function loadPlotly(address) {
  window.msvrpPlotly ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      window.msvrpPlotly = null;
      reject(new Error("Plotly could not be loaded"));
    };
    document.head.append(script);
  });
  return window.msvrpPlotly;
}
