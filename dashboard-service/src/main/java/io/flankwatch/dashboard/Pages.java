package io.flankwatch.dashboard;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** The pages are frames that their scripts fill from the API. */
@Controller
class Pages {
    @GetMapping("/sign-in")
    String signIn() {
        return "sign-in";
    }

    @GetMapping("/")
    String fleet() {
        return "fleet";
    }

    @GetMapping("/tools/{id}")
    String tool() {
        return "tool";
    }
}
