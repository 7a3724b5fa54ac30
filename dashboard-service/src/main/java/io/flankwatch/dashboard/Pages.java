package io.flankwatch.dashboard;

import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.ModelAndView;

/** Every page is one frame, which the script of its name fills from the API. */
@Controller
class Pages {
    @GetMapping("/")
    ModelAndView fleet() {
        return page("fleet", "Fleet", "fleet");
    }

    @GetMapping("/wall")
    ModelAndView wall() {
        return page("wall", "Wall", "");
    }

    @GetMapping("/machines/{id}")
    ModelAndView machine() {
        return page("machine", "Machine", "fleet");
    }

    @GetMapping("/tools/{id}")
    ModelAndView tool() {
        return page("tool", "Tool", "fleet");
    }

    @GetMapping("/plan")
    ModelAndView plan() {
        return page("plan", "Change plan", "plan");
    }

    @GetMapping("/alerts")
    ModelAndView alerts() {
        return page("alerts", "Alerts", "alerts");
    }

    @GetMapping("/history")
    ModelAndView history() {
        return page("history", "History", "history");
    }

    @GetMapping({"/setup", "/setup/{section}"})
    ModelAndView setup() {
        return page("setup", "Set-up", "setup");
    }

    /** A page under no tab has no bar. */
    private static ModelAndView page(String name, String title, String tab) {
        return new ModelAndView("page", Map.of("name", name, "title", title, "tab", tab));
    }
}
